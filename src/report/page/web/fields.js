// The fields that take a name or a value.
import { fill, find, html } from "./dom.js";
import { attempt } from "./server.js";

export class Field {
  /** Whether it holds what the user has typed, and the question does not have yet. */
  isEdited = false;
  shown = "";

  /**
   * It acts on Enter, and on a choice among the suggestions.
   * @param {string} id
   * @param {(text: string) => Promise<void>} act
   * @param {{suggest?: (text: string) => Promise<string[]>, actsOnLeaving?: boolean}} manner
   */
  constructor(id, act, { suggest, actsOnLeaving }) {
    const input = (this.input = /** @type {HTMLInputElement} */ (find(`#${id}`)));
    let isPending = false;
    const submit = () => {
      const text = input.value;
      if (!this.isEdited || isPending) return;
      isPending = true;
      attempt(async () => {
        await act(text).finally(() => (isPending = false));
        this.isEdited = input.value !== text && input.value !== "";
      });
    };
    input.addEventListener("keydown", (event) => event.key === "Enter" && submit());
    if (actsOnLeaving) input.addEventListener("change", submit);
    input.addEventListener("input", async (event) => {
      this.isEdited = true;
      if (!(event instanceof InputEvent) || event.inputType === "insertReplacementText") return submit();
      const text = input.value;
      const names = await suggest?.(text).catch(() => []);
      if (input.list && input.value === text) fill(input.list, (names ?? []).map((value) => html("option", { value })));
    });
  }

  /** What is being typed stays, unless the question has changed. @param {string} text */
  show(text) {
    if (text !== this.shown) this.isEdited = this.isEdited && document.activeElement === this.input;
    this.shown = text;
    if (!this.isEdited) this.input.value = text;
  }
}
