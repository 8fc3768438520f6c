// Calls a route of each kind with the types that openapi-typescript has made beside this file.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import createClient from "openapi-fetch";
import type { paths } from "./schema.js";

const CODE = "МУВП 250-40-1 У3 ГОСТ 21424-93";
const conveyor = { power_kw: 15, speed_rpm: 970, shaft1_mm: 40, machine: "belt_conveyor" } as const;
const table = readFileSync("drives.csv", "utf8");
const api = createClient<paths>({ baseUrl: process.env.API_URL, headers: { "X-API-Key": process.env.API_KEY } });

// This compiles only if no request demands a field beyond these, in any route, a later one included.
type Demanded<Body> = { [Key in keyof Body]-?: {} extends Pick<Body, Key> ? never : Key }[keyof Body];
type JsonBody<Route> = Route extends { post: { requestBody: { content: { "application/json": infer Body } } } }
  ? Body
  : never;
type AllDemanded = { [Path in keyof paths]: Demanded<JsonBody<paths[Path]>> }[keyof paths];
const demanded: Record<AllDemanded, true> = {
  code: true,
  codes: true,
  family: true,
  message: true,
  motor: true,
  size: true,
};

assert.equal((await api.GET("/health")).data?.status, "ok");
assert.ok((await api.GET("/api/v1/tools")).data?.some((tool) => tool.function.name === "select_coupling"));

const found = await api.POST("/api/v1/tools/select_coupling", { body: { ...conveyor, families: ["muvp"] } });
assert.equal(found.data?.candidates[0].order_code, CODE);
const refused = await api.POST("/api/v1/tools/select_coupling", { body: { power_kw: 15 } });
assert.deepEqual(refused.error?.missing, ["speed_rpm"]);

const first = await api.POST("/api/v1/chat", { body: { message: "МУВП для ленточного конвейера, 15 кВт, валы 40" } });
const second = await api.POST("/api/v1/chat", { body: { message: "970", state: first.data?.state } });
assert.ok(second.data?.reply.includes(CODE));

const note = await api.POST("/api/v1/report", { body: conveyor, parseAs: "blob" });
assert.ok((await note.data?.text())?.startsWith("%PDF"));
const drawing = await api.POST("/api/v1/draw", { body: { code: CODE, format: "svg" }, parseAs: "text" });
assert.ok(drawing.data?.includes("<svg"));

const rows = await api.POST("/api/v1/batch", {
  params: { query: { format: "json" } },
  headers: { "Content-Type": "text/csv" },
  body: table,
  bodySerializer: (body) => body,
  parseAs: "text",
});
const codes = rows.data?.trim().split("\n").filter((line) => JSON.parse(line).order_code);
assert.equal(codes?.length, table.trim().split("\n").length - 1);

console.log("openapi-typescript: a route of each kind answers");
