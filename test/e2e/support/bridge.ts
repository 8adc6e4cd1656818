/** Calls the desktop's service as the page does, on a port of its own. */
export function callFromPage(page, method, ...args) {
  return page.evaluate(
    (call) =>
      new Promise((answered) => {
        function take(event) {
          event.stopImmediatePropagation();
          event.ports[0].onmessage = ({ data }) => answered(data.reply);
          event.ports[0].postMessage({ id: 0, call });
        }
        window.addEventListener('message', take, { capture: true, once: true });
        window.freshet.connect();
      }),
    { method, args },
  );
}
