import { connect, type Socket } from "node:net";

export interface Answer {
  status: number;
  body: Buffer;
}

/**
 * A keep-alive HTTP connection on loopback. It is written on a bare socket because a general client costs more than
 * the baseline server does, and would flatter every share by holding the baseline back.
 */
export class Connection {
  private readonly socket: Socket;
  private received: Buffer = Buffer.alloc(0);
  private waiting?: { resolve: (answer: Answer) => void; reject: (error: Error) => void };

  constructor(private readonly port: number) {
    this.socket = connect({ port, host: "127.0.0.1", noDelay: true })
      .on("data", (data) => this.receive(data))
      .on("error", (error) => this.waiting?.reject(error))
      .on("close", () => this.waiting?.reject(new Error("The server closed the connection.")));
  }

  private receive(data: Buffer): void {
    const all = (this.received = this.received.length > 0 ? Buffer.concat([this.received, data]) : data);
    const bodyStart = all.indexOf("\r\n\r\n") + 4;
    if (bodyStart < 4) return;
    const head = all.toString("latin1", 0, bodyStart);
    const length = Number(/content-length: (\d+)/i.exec(head)?.[1] ?? 0);
    const chunked = length === 0 && /transfer-encoding: chunked/i.test(head);
    if (chunked ? all.toString("latin1", all.length - 7) !== "\r\n0\r\n\r\n" : all.length < bodyStart + length) return;
    this.received = Buffer.alloc(0);
    this.waiting?.resolve({ status: Number(head.slice(9, 12)), body: all.subarray(bodyStart) });
  }

  /** A GET or, with a body, a POST of it as JSON. */
  send(path: string, json?: unknown, headers = ""): Promise<Answer> {
    const body = json === undefined ? "" : JSON.stringify(json);
    const length = body && `content-type: application/json\r\ncontent-length: ${Buffer.byteLength(body)}\r\n`;
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      this.socket.write(
        `${body ? "POST" : "GET"} ${path} HTTP/1.1\r\nhost: localhost:${this.port}\r\n${headers}${length}\r\n${body}`,
      );
    });
  }

  /** Any other status ends the benchmark, so that no error is ever counted as speed. */
  async expect(status: number, path: string, json?: unknown, headers?: string): Promise<Buffer> {
    const answer = await this.send(path, json, headers);
    if (answer.status !== status)
      throw new Error(`${path} answered ${answer.status}: ${answer.body.toString().slice(0, 200)}`);
    return answer.body;
  }

  close(): void {
    this.socket.destroy();
  }
}
