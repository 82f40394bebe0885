/** The message that a promise rejects with. */
export const rejection = (promise) =>
  promise.then(
    () => 'no error',
    ({ message }) => message,
  );
