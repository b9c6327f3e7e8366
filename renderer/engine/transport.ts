import type { ClientMessage, EngineMessage } from '../../app/api.ts';
import type { DesktopBridge } from '../../preload/bridge.ts';

export interface Transport {
  send(message: ClientMessage): void;
  onMessage(listener: (message: EngineMessage) => void): void;
}

/** Undefined in a browser. */
export const desktop = (window as { riparian?: DesktopBridge }).riparian;
