// The server entry sets these on every request that it hands to Next, over whatever the client sent.
export const ADDRESS_HEADER = "x-ratatosk-address";
export const PATH_HEADER = "x-ratatosk-path";
export const REQUEST_ID_HEADER = "x-request-id";
