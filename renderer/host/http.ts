import type { Call, Reply } from '../../solver/service/api';
import { Courier } from './courier';

let courier: Courier | undefined;

/** The page's own address holds the token, so a relative one does too. */
export function callOverHttp(call: Call): Promise<Reply> {
  const url = new URL('call', location.href).href;
  return (courier ??= new Courier()).send({ url, body: JSON.stringify(call) });
}
