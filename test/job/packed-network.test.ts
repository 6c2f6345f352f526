import fc from "fast-check";
import { expect, test } from "vitest";
import { packNetwork, unpackNetworkInSteps } from "../../shared/job/protocol/packed-network";
import { runToEnd } from "../../shared/steps";

const place = { x: fc.double({ noNaN: true }), y: fc.double({ noNaN: true }) };
const vertex = fc.record(
  {
    ...place,
    strokeCap: fc.constantFrom("NONE", "CIRCLE_FILLED"),
    strokeJoin: fc.constantFrom("MITER", "ROUND"),
    handleMirroring: fc.constantFrom("NONE", "ANGLE_AND_LENGTH"),
    cornerRadius: fc.nat(),
  },
  { requiredKeys: ["x", "y"] },
);
const segment = fc.record({
  start: fc.nat(),
  end: fc.nat(),
  tangentStart: fc.record(place),
  tangentEnd: fc.record(place),
});
const region = fc.record(
  {
    windingRule: fc.constantFrom("NONZERO", "EVENODD"),
    loops: fc.array(fc.array(fc.nat())),
    layer: fc.nat(),
    source: fc.nat(),
    blank: fc.constant(true),
  },
  { requiredKeys: ["windingRule", "loops"] },
);

test("a network comes back from its bytes whole, wherever in a buffer they start", () => {
  const networks = fc.record({ vertices: fc.array(vertex), segments: fc.array(segment), regions: fc.array(region) });
  const property = fc.property(networks, fc.nat(7), (network, offset) => {
    const shifted = Uint8Array.of(...Array(offset).fill(0), ...packNetwork(network)).subarray(offset);
    expect(runToEnd(unpackNetworkInSteps(shifted))).toEqual(network);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("a point style that is not known is refused, not dropped", () => {
  expect(() => packNetwork({ vertices: [{ x: 0, y: 0, strokeCap: "FEATHER" as never }], segments: [] })).toThrow(
    "FEATHER",
  );
});
