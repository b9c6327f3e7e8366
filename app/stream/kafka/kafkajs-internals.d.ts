// The parts of kafkajs that it does not export. package.json pins the version that they are true of.

declare module 'kafkajs/src/broker/index.js' {
  const Broker: new (
    options: object,
  ) => Omit<import('./requests.ts').Requests, 'describeCluster'> & { connect(): Promise<void> };
  export default Broker;
}

declare module 'kafkajs/src/network/connectionPool.js' {
  const ConnectionPool: new (options: object) => { send<Answer>(request: object): Promise<Answer> };
  export default ConnectionPool;
}

declare module 'kafkajs/src/protocol/encoder.js' {
  export default class Encoder {
    writeInt32(value: number): this;
    writeBoolean(value: boolean): this;
  }
}

declare module 'kafkajs/src/protocol/requests/metadata/v4/response.js' {
  const response: { decode(bytes: Buffer): Promise<unknown> };
  export default response;
}

declare module 'kafkajs/src/network/requestQueue/index.js' {
  export default class RequestQueue {
    pending: unknown[];
    scheduleCheckPendingRequests(): void;
  }
}
