export const PASSWORD = "acorns under the ash tree";
