/** The work, kept in the browser so that it survives a reload. */

import { readPicture } from "./picture.js";

/** @import { Picture } from "./picture.js" */
/** @import { Work } from "./work.js" */

const STORE = "drafts";

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function answerTo(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

export class Drafts {
  /** Whether a reload would bring back the work as it is now. */
  isKept = true;
  /** @type {Work | undefined} */
  #waiting;
  /** @type {Picture | null | undefined} */
  #keptPicture;
  #isWriting = false;
  /** @type {Promise<IDBDatabase> | undefined} */
  #database;

  /** @param {string} key Pages that open with different maps keep different drafts.
   * @param {(hasFailed: boolean) => void} onWritten */
  constructor(key, onWritten) {
    this.key = key;
    this.onWritten = onWritten;
  }

  /** @param {IDBTransactionMode} mode */
  async #store(mode) {
    if (!this.#database) {
      const request = indexedDB.open("tumult-map-editor", 1);
      request.onupgradeneeded = () => request.result.createObjectStore(STORE);
      this.#database = answerTo(request);
    }
    return (await this.#database).transaction(STORE, mode).objectStore(STORE);
  }

  /** Nothing if there is no draft, or the browser allows none. @returns {Promise<Work | undefined>} */
  async load() {
    try {
      const store = await this.#store("readonly");
      const [draft, bytes] = await Promise.all(
        [this.key, `${this.key} picture`].map((key) => answerTo(store.get(key))),
      );
      if (!draft) return;
      this.#keptPicture = (bytes && (await readPicture(new Blob([bytes])))) ?? null;
      return { ...draft, picture: this.#keptPicture };
    } catch {
      this.onWritten(true);
    }
  }

  /** While one write is under way, only the newest of the changes after it waits. @param {Work} work */
  async keep(work) {
    this.#waiting = work;
    this.isKept = false;
    if (this.#isWriting) return;
    this.#isWriting = true;
    try {
      while (this.#waiting) {
        const next = this.#waiting;
        this.#waiting = undefined;
        await this.#write(next);
      }
      this.isKept = true;
    } catch {
      this.#keptPicture = undefined;
    }
    this.#isWriting = false;
    this.onWritten(!this.isKept);
  }

  /** @param {Work} work */
  async #write({ name, map, picture }) {
    const store = await this.#store("readwrite");
    store.put({ name, map }, this.key);
    if (picture !== this.#keptPicture) store.put(picture?.bytes, `${this.key} picture`);
    await new Promise((resolve, reject) => {
      store.transaction.oncomplete = resolve;
      store.transaction.onabort = reject;
    });
    this.#keptPicture = picture;
  }
}
