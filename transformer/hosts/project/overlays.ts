import { stampOf } from "./stamps.js";

/** Text that a host has given for a file. It stands in for the disk's until that changes. */
export class Overlays {
  readonly texts = new Map<string, string>();
  readonly #stamps = new Map<string, string>();

  set(fileName: string, text: string): void {
    this.texts.set(fileName, text);
    this.#stamps.set(fileName, stampOf(fileName));
  }

  /** Tells which it has dropped. */
  dropOutdated(): string[] {
    const outdated = [...this.#stamps].filter(([name, stamp]) => stampOf(name) !== stamp).map(([name]) => name);
    for (const name of outdated) {
      this.texts.delete(name);
      this.#stamps.delete(name);
    }
    return outdated;
  }
}
