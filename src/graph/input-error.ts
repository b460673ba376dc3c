/** What kind of mistake it was. Later releases may add codes. */
export type InputErrorCode =
  | "bad-format"
  | "bad-option"
  | "bad-file"
  | "disconnected"
  | "too-many-agents"
  | "too-large"
  | "unknown-vertex"
  | "unsupported"
  | "wrong-graph";

/** A mistake the user can fix. The message names the cause and the mend; any other exception is our bug. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly code: InputErrorCode;

  constructor(code: InputErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
