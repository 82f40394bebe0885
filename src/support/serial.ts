/** Runs the tasks it is given one after another. Once one has failed, the later ones fail with it, unrun. */
export function serial(): <Result>(task: () => Result | Promise<Result>) => Promise<Result> {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = result;
    return result;
  };
}
