import { createHash, generateKeyPairSync, randomBytes, sign } from "node:crypto";

const sha256 = (data) => createHash("sha256").update(data).digest();
const encode = (bytes) => Buffer.from(bytes).toString("base64url");

/** A passkey in software. Like those that sync between devices, it keeps no counter. */
export function newPasskey() {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const { x, y } = publicKey.export({ format: "jwk" });
  const id = randomBytes(16);
  const authenticatorData = (flags) => Buffer.concat([sha256("localhost"), Buffer.of(flags, 0, 0, 0, 0)]);
  const clientData = (type, challenge, origin = "http://localhost:3000") => JSON.stringify({ type, challenge, origin });
  const wrap = (response) => JSON.stringify({ id: encode(id), rawId: encode(id), type: "public-key", response });

  return {
    id: encode(id),
    create({ challenge }) {
      const cose = [
        Buffer.from("a5010203262001215820", "hex"),
        Buffer.from(x, "base64url"),
        Buffer.from("225820", "hex"),
        Buffer.from(y, "base64url"),
      ];
      const data = Buffer.concat([authenticatorData(0x45), Buffer.alloc(16), Buffer.of(0, id.length), id, ...cose]);
      const attestation = Buffer.concat([
        Buffer.from("\xa3cfmtdnonegattStmt\xa0hauthDataX", "latin1"),
        Buffer.of(data.length),
        data,
      ]);
      return wrap({
        clientDataJSON: encode(clientData("webauthn.create", challenge)),
        attestationObject: encode(attestation),
      });
    },
    get({ challenge }, { origin, verified = true } = {}) {
      const [data, client] = [authenticatorData(verified ? 0x05 : 0x01), clientData("webauthn.get", challenge, origin)];
      const signature = sign("sha256", Buffer.concat([data, sha256(client)]), privateKey);
      return wrap({ clientDataJSON: encode(client), authenticatorData: encode(data), signature: encode(signature) });
    },
  };
}
