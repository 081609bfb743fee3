import { once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";

export async function parseMail(raw) {
  const { to, from, subject, text, html } = await simpleParser(raw);
  const link = /http\S+/.exec(text)?.[0];
  return {
    to: to.text,
    from: from.value[0],
    subject,
    text,
    html,
    link,
    token: link && new URL(link).searchParams.get("token"),
    code: /^\d{6}$/m.exec(text)?.[0],
  };
}

/** A real SMTP server on loopback. While `complaint` is set, it refuses every recipient with that text. */
export async function startSmtp(port = 0) {
  const smtp = { messages: [], complaint: undefined };
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: (_address, _session, done) => done(smtp.complaint && new Error(smtp.complaint)),
    onData: (stream, _session, done) =>
      void parseMail(stream)
        .then((mail) => smtp.messages.push(mail))
        .then(() => done(), done),
  }).on("error", () => undefined);
  await once(server.listen(port, "127.0.0.1"), "listening");

  return Object.assign(smtp, {
    url: `smtp://127.0.0.1:${server.server.address().port}`,
    stop: () => new Promise((resolve) => server.close(resolve)),
    /** Waits for a message, and takes it out of the list. */
    async take(to, subject) {
      for (let tries = 0; tries < 400; tries++) {
        const index = smtp.messages.findIndex((mail) => mail.to === to && mail.subject.includes(subject));
        if (index >= 0) return smtp.messages.splice(index, 1)[0];
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
      throw new Error(
        `No "${subject}" for ${to} among: ${smtp.messages.map((mail) => `${mail.to} ${mail.subject}`).join("; ")}`,
      );
    },
  });
}
