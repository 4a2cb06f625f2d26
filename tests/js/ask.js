// Puts calls to a running service through a stock client, and prints the answers as JSON.
// Usage: node ask.js CLIENT ADDRESS < calls.json, a list of [method, request].

import { readFileSync } from "node:fs";
import { createFileRegistry, fromBinary, fromJson, toBinary, toJson } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { createClient } from "@connectrpc/connect";
import { createConnectTransport, createGrpcWebTransport } from "@connectrpc/connect-web";
import grpc from "@grpc/grpc-js";
import protoLoader from "@grpc/proto-loader";
import grpcWeb from "grpc-web";
import XMLHttpRequest from "xhr2";

const [kind, address] = process.argv.slice(2);
// A client built for the released API, which every later server must still serve.
const descriptors = new URL("../../proto/released.binpb", import.meta.url);

const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, readFileSync(descriptors)));
const service = registry.getService("configurator.v1.ConfiguratorService");

function connectWeb(transport) {
  const client = createClient(service, transport);
  return async (name, request) => {
    const method = service.methods.find((each) => each.name === name);
    const reply = client[method.localName](fromJson(method.input, request));
    const messages = [];
    for await (const message of method.methodKind === "unary" ? [reply] : reply) {
      messages.push(toJson(method.output, message));
    }
    return messages;
  };
}

// The official client, in its default mode.
function grpcWebText() {
  globalThis.XMLHttpRequest = XMLHttpRequest;
  const client = new grpcWeb.GrpcWebClientBase();
  return (name, request) => new Promise((resolve, reject) => {
    const { input, output, methodKind } = service.methods.find((each) => each.name === name);
    const path = `/${service.typeName}/${name}`;
    const method = new grpcWeb.MethodDescriptor(
      path, methodKind, Object, Object,
      (message) => toBinary(input, fromJson(input, message)),
      (bytes) => toJson(output, fromBinary(output, bytes)),
    );
    const fail = ({ code, message }) => reject({ code, details: message });
    const messages = [];
    if (methodKind === "unary") {
      client.rpcCall(address + path, request, {}, method, (error, reply) => (error ? fail(error) : resolve([reply])));
    } else {
      client.serverStreaming(address + path, request, {}, method)
        .on("data", (each) => messages.push(each)).on("error", fail).on("end", () => resolve(messages));
    }
  });
}

function grpcJs() {
  const proto = new URL("../../proto/configurator/v1/configurator.proto", import.meta.url);
  const definition = protoLoader.loadSync(proto.pathname, { enums: String, longs: String, bytes: String });
  const { ConfiguratorService } = grpc.loadPackageDefinition(definition).configurator.v1;
  const client = new ConfiguratorService(address, grpc.credentials.createInsecure());
  return (name, request) => client[name].responseStream
    ? client[name](request).toArray()
    : new Promise((resolve, reject) => client[name](request, (error, reply) => (error ? reject(error) : resolve([reply]))));
}

const baseUrl = address;
const ask = {
  "connect-json": () => connectWeb(createConnectTransport({ baseUrl })),
  "connect-binary": () => connectWeb(createConnectTransport({ baseUrl, useBinaryFormat: true })),
  "connect-get": () => connectWeb(createConnectTransport({ baseUrl, useHttpGet: true })),
  "grpc-web": () => connectWeb(createGrpcWebTransport({ baseUrl })),
  "grpc-web-text": grpcWebText,
  "grpc-js": grpcJs,
}[kind]();

const answers = [];
for (const [name, request] of JSON.parse(readFileSync(0, "utf8"))) {
  answers.push(await ask(name, request).catch((error) => ({ code: error.code, message: error.rawMessage ?? error.details })));
}
process.stdout.write(JSON.stringify(answers), () => process.exit());
