/**
 * Node ends a process on a rejection that nothing handles, and the window then tells of it. A utility
 * process only warns, and would leave its run or its call waiting for ever.
 */
export function endOnRejection(): void {
  process.on('unhandledRejection', (reason) => {
    console.error(reason);
    process.exit(1);
  });
}
