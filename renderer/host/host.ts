import type { DesktopBridge } from '../../electron/bridge';
import type { Call, Reply, Service } from '../../solver/service/api';
import { callOverHttp } from './http';
import { connectToPort } from './port';

declare global {
  interface Window {
    freshet?: DesktopBridge;
  }
}

/** The desktop's dialogs and menus. A browser has none. */
export const desktop = window.freshet;

const send: (call: Call) => Promise<Reply> = desktop ? connectToPort(desktop) : callOverHttp;

export const service = new Proxy({} as Service, {
  get(_target, method: keyof Service) {
    return async (...args: unknown[]) => {
      const reply = await send({ method, args });
      if ('error' in reply) throw new Error(reply.error);
      return reply.value;
    };
  },
});
