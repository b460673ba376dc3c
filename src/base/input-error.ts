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

/** An option as a message names it, so that the command line and the playground can put their own word in its place. */
export function option(name: string): string {
  return `\`${name}\``;
}

/** A message with each option under the name that `nameOf` gives, if it gives one. */
export function renameOptions(message: string, nameOf: (option: string) => string | undefined): string {
  return message.replace(/`(\w+)`/g, (marked, name: string) => nameOf(name) ?? marked);
}
