import Encoder from 'kafkajs/src/protocol/encoder.js';
import response from 'kafkajs/src/protocol/requests/metadata/v4/response.js';
import type { Metadata } from './requests.ts';

const EVERY_TOPIC = -1;
const CREATE_TOPICS = false;

/** A request for metadata. kafkajs's own cannot ask about no topic, and fails on any partition without a leader. */
export function describeClusterRequest(withTopics: boolean): object {
  const body = new Encoder().writeInt32(withTopics ? EVERY_TOPIC : 0).writeBoolean(CREATE_TOPICS);
  return {
    request: { apiName: 'Metadata', apiKey: 3, apiVersion: 4, encode: async () => body },
    response: { decode: response.decode, parse: async (metadata: Metadata) => metadata },
  };
}
