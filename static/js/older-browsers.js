// What the pages and the tablet app use, and Safari has only from version 16.

AbortSignal.timeout ??= (milliseconds) => {
  const controller = new AbortController();
  setTimeout(() => controller.abort(new DOMException("No answer came in time.", "TimeoutError")), milliseconds);
  return controller.signal;
};

// A press on a button validates the form and fires its submit event, which `submit()` does not.
HTMLFormElement.prototype.requestSubmit ??= function requestSubmit(submitter) {
  const button = submitter ?? this.appendChild(Object.assign(document.createElement("button"), { hidden: true }));
  button.click();
  if (!submitter) button.remove();
};
