import { messageOf } from "../core/problems.ts";
import type { Local, Session } from "../state/session.ts";

interface Notice {
  text: string;
  isError: boolean;
}

/** The line that tells the outcome of the user's last action, where no field can. */
export function noticeOf(session: Session): Local<Notice | undefined> {
  return session.local("notice", undefined);
}

export function notify(session: Session, text: string): void {
  noticeOf(session).set({ text, isError: false });
}

/** Runs an action, and shows its failure rather than losing it. */
export async function attempt(session: Session, action: () => Promise<unknown>): Promise<void> {
  try {
    await action();
  } catch (thrown) {
    noticeOf(session).set({ text: messageOf(thrown), isError: true });
  }
}
