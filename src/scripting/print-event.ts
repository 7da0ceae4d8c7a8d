/** The `print` event: a script printed a line. Logged to the console unless cancelled. */
export class PrintEvent extends Event {
  constructor(readonly message: string) {
    super('print', { cancelable: true });
  }
}
