import type { DesktopBridge } from '../../electron/bridge';
import type { Call, Reply } from '../../solver/service/api';
import { Courier } from './courier';

const LOST = 'The process that reads projects ended unexpectedly. Your files are whole: try again.';

/** Talks to the service's process directly, so that frames never pass through the main process. */
export function connectToPort(bridge: DesktopBridge): (call: Call) => Promise<Reply> {
  const courier = new Courier();
  let connected: Promise<void> | null = null;

  function connect() {
    return new Promise<void>((resolve) => {
      window.addEventListener('message', function receive({ source, data, ports }) {
        if (source !== window || data !== 'service-port') return;
        window.removeEventListener('message', receive);
        courier.givePort(ports[0]);
        resolve();
      });
      bridge.connect();
    });
  }

  window.addEventListener('message', ({ source, data }) => {
    if (source !== window || data !== 'service-lost') return;
    connected = null;
    courier.failAll(LOST);
  });

  return async (call) => {
    await (connected ??= connect());
    return courier.send({ call });
  };
}
