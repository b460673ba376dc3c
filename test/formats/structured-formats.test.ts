import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefused, read } from "./reading.ts";

const graphml = (body) => `<?xml version="1.0"?>\n<graphml xmlns:y="y">\n${body}\n</graphml>`;
const drawn = ({ network }) => [network.labels, [...network.coordinates]];

test("GraphML finds attributes by name, with defaults, and takes edges before nodes", async () => {
  const reading = await read(
    "stdin",
    `\n${graphml(`
    <key id="y" for="node" attr.name="X"/><key id="x" for="node" attr.name="y"><default>7</default></key>
    <key id="d" for="node" attr.name="label"/>
    <graph edgedefault="undirected"><edge source="a&amp;b" target="01" directed="true"/><!-- <node id="no"/> -->
    <node id="a&amp;b"><data key="y">1</data><data key="x">2</data><data key="d"><![CDATA[<A>]]></data></node>
    <node id="01"><data key="y">3</data><data key="z"><node id="inner"/></data></node></graph>
    <graph><node id="second"/></graph>`)}`,
  );
  assert.deepEqual([reading.format, reading.ids, reading.graphs], ["graphml", ["a&b", "01"], 2]);
  assert.deepEqual(drawn(reading), [
    ["<A>", undefined],
    [1, 2, 3, 7],
  ]);
  assert.deepEqual([reading.notes, reading.warnings], [["Ignored the direction of edges."], []]);
});

test("yEd's groups are dropped unless they have an edge, and its labels and boxes are kept", async () => {
  const box = (label, x) =>
    `<data key="d"><y:ShapeNode><y:Geometry x="${x}" y="0" width="2" height="4"/><y:NodeLabel>${label}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data>`;
  const reading = await read(
    "g.graphml",
    graphml(`<graph><node id="g">${box("G", 0)}<graph>
    <node id="g::h">${box("H", 10)}<graph><node id="g::h::a">${box("A", 20)}</node></graph></node></graph></node>
    <edge source="g::h" target="g::h::a"/></graph>`),
  );
  assert.deepEqual(reading.ids, ["g::h::a", "g::h"]);
  assert.deepEqual(drawn(reading), [
    ["A", "H"],
    [21, 2, 11, 2],
  ]);
  assert.match(reading.said, /Dropped 1 group/);
});

test("GraphML hyperedges are read, and faults are placed", async () => {
  const ends = ["a", "b", "c"].map((id) => `<endpoint node="${id}"/>`).join("");
  const { links, warnings } = await read(
    "g.graphml",
    graphml(`<graph><node id="a"/><hyperedge>${ends}</hyperedge></graph>`),
  );
  assert.deepEqual(links, ["a~b~c"]);
  assert.match(warnings[0], /2 vertices are in an edge but missing.*"b"/);
  await assertRefused("g.graphml", graphml('<graph>\n<edge source="a"/></graph>'), /g\.graphml:4: .*"target"/);
  await assertRefused("g.graphml", graphml("<graph>\n</node>"), /g\.graphml:4: the XML is not well formed/);
  await assertRefused("g.xml", '<?xml version="1.0"?><svg/>', /XML with the root <svg>/);
});

test("GEXF keeps labels and places", async () => {
  const node = (id, x) => `<node id="${id}" label="L${id}"><viz:position x="${x}" y="5"/></node>`;
  const reading = await read(
    "g.xml",
    `<gexf><graph><nodes>${node("a", 1)}${node("b", 2)}</nodes><edges><edge source="a" target="b"/></edges></graph></gexf>`,
  );
  assert.deepEqual([reading.links, ...drawn(reading)], [["a~b"], ["La", "Lb"], [1, 5, 2, 5]]);
});

test("GML skips unknown lists, decodes entities and merges repeats", async () => {
  const reading = await read(
    "stdin",
    `Creator "x [ y"\ngraph\n[ # node [ id 9 ]\n stats [ node [ id 8 ] ] edge [ source 1 target 0 w -INF ]
    node [ id 0 label "Z&#xe9;&#233;&eacute; &quot;\\" graphics [ x 1.5 y -2E1 ] ] node [id 1 x 0 y 0] edge [ source 0 target 1 ] ]`,
  );
  assert.deepEqual([reading.format, reading.ids, reading.links], ["gml", [1, 0], ["0~1"]]);
  assert.deepEqual(drawn(reading), [
    [undefined, 'Zééé "\\'],
    [0, 0, 1.5, -20],
  ]);
  await assertRefused(
    "g.gml",
    "graph [ node [ id 0 ]\nedge [ source 0 target 5 ] ]",
    /g\.gml:2: expected the id of a node, but found 5/,
  );
  await assertRefused("g.gml", "graph [ node [ id 0 ]\nnode [ id 0 ] ]", /g\.gml:2: expected a new id/);
});

const DOT = [
  ["a -- b -- c", ["a~b", "b~c"]],
  ["a -- {b c} -- d", ["a~b", "a~c", "b~d", "c~d"]],
  ["a,b -- c", ["a~c", "b~c"]],
  ["a -- subgraph s {b; {c}}", ["a~b", "a~c"]],
  ["subgraph s {a} subgraph s {b} -- c", ["a~c", "b~c"]],
  ['NODE [shape=box] Edge [a=b][c=d;e] x=y; a:p:n -- "a:p"', ["a~a:p"]],
  ['1 -- "1" -- 1.0 -- -.5 -- 01', ["-.5~01", "-.5~1.0", "1~1.0"]],
  ['"a" + "b" -- "c\\"\\\nd" -- <<i>é</i>> -- é', ['<i>é</i>~c"d', "<i>é</i>~é", 'ab~c"d']],
  ["2nd -- 10.0.0.1--x", ["10.0.0.1~2nd", "10.0.0.1~x"]],
  ['a--b // c--d\n# e--f\n/* g--h **/ "//"--"node"', ["//~node", "a~b"]],
];

test("DOT reads as Graphviz reads it", async () => {
  for (const [body, links] of DOT) {
    const reading = await read("stdin", `/* hi */ strict Graph "G" {\n${body}\n}`);
    assert.deepEqual([reading.format, reading.links], ["dot", links], body);
    assert.equal(reading.ids.length, new Set(links.flatMap((link) => link.split("~"))).size, body);
  }
  const reading = await read(
    "g.gv",
    'digraph { a [label="A\\nB", pos="1,2!"] b [pos="3,4" label="\\N"] a -> b } graph { c }',
  );
  assert.deepEqual([reading.graphs, ...drawn(reading)], [2, ["A B", undefined], [1, 2, 3, 4]]);
  await assertRefused("g.dot", "graph {\na -- ;\n}", /g\.dot:2: expected a vertex, but found ";"/);
});

test("node-link JSON is read in each of its dialects", async () => {
  const forms = [
    ['{"nodes":[{"id":"a"},{"id":"b"}],"edges":[{"source":"a","target":"b","w":NaN}]}', ["a~b"]],
    ['{"graph":[],"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":1,"target":0}]}', ["a~b"]],
    ['{"nodes":[{"id":1},{"id":2}],"links":[{"source":0,"target":1}]}', ["1~2"]],
    ['{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":0,"target":1}]}', ["0~1"]],
    ['{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":"a","target":"b"}]}', ["a~b"]],
    ['{"nodes":[{"id":[0,1]},{"id":[1,1]}],"links":[{"source":[0,1],"target":[1,1]}]}', ["(0, 1)~(1, 1)"]],
    ['{"nodes":[{"id":1},{"id":"1"}],"links":[{"source":1,"target":"1"}]}', ["1~1"]],
    ['{"nodes":[{"id":"1"},{"id":"2"}],"links":[{"source":1,"target":2}]}', ["1~2"]],
    ['{"links":[{"source":9007199254740993,"target":9007199254740992}]}', ["9007199254740992~9007199254740993"]],
    ['{"nodes":[{"id":"\\u00e9"},{"id":"__proto__"}],"adjacency":[[{"id":"__proto__"}],[]]}', ["__proto__~é"]],
  ];
  for (const [text, links] of forms) {
    const reading = await read("g.json", text);
    assert.deepEqual([reading.format, reading.ids.length, reading.links], ["node-link", 2, links], text);
  }
});

test("graphology, HIF and plain JSON are told apart by their keys", async () => {
  const graphology = await read(
    "g.json",
    '{"nodes":[{"key":"0.0","attributes":{"x":1,"y":2}},{"key":0,"attributes":{"x":3,"y":4}}],"edges":[{"key":"e","source":"0.0","target":"0"}]}',
  );
  assert.deepEqual(
    [graphology.format, graphology.ids, [...graphology.network.coordinates]],
    ["graphology", ["0.0", "0"], [1, 2, 3, 4]],
  );
  const hif = await read(
    "g.json",
    '{"nodes":[{"node":"lone"}],"edges":[{"edge":"empty"}],"incidences":[{"edge":1,"node":1},{"edge":"1","node":2},{"edge":1,"node":"x"}]}',
  );
  assert.deepEqual([hif.format, hif.ids, hif.links], ["hif", ["lone", 1, 2, "x"], ["1~x", "2"]]);
  assert.match(hif.said, /Dropped 1 empty hyperedge/);
  assert.deepEqual((await read("stdin", '{"hyperedges":[[1,2,3]]}')).links, ["1~2~3"]);
  assert.deepEqual((await read("stdin", '[["a","b"]]')).links, ["a~b"]);
});

test("a fault in JSON is given with its line", async () => {
  await assertRefused("g.json", '{"nodes": [\n{"id": 1}\n{"id": 2}]}', /g\.json:3: .*at "{": comma expected/);
  await assertRefused(
    "g.json",
    '{"links": [\n{"source":1,"target":2},\n{"source":1}\n]}',
    /g\.json:3: expected an id at links\[1\]\.target, but found none/,
  );
  await assertRefused("g.json", '{"nodes": [{"id": 1}]}', /"links" or "edges"/);
  await assertRefused("g.json", '{"type":"FeatureCollection","features":[]}', /GeoJSON/);
});

test("node-link ends are positions in NetworkX 1's files, and are refused if they are neither those nor ids", async () => {
  const file = (graph, ids, source, target) =>
    JSON.stringify({ graph, nodes: ids.map((id) => ({ id })), links: [{ source, target }] });
  assert.deepEqual((await read("g.json", file([], [2, 0, 1], 0, 1))).links, ["0~2"]);
  assert.deepEqual((await read("g.json", file({}, [2, 0, 1], 0, 1))).links, ["0~1"]);
  await assertRefused("g.json", file({}, ["a", "b"], 1, 2), /neither ids of nodes nor positions/);
});

test("JSON's strings are left alone where its long numbers and NaN are mended", async () => {
  const text =
    '{"edges":[["NaN [\\" 12345678901234567890",-12345678901234567890]],"a":[-Infinity,0.12345678901234567890]}';
  assert.deepEqual((await read("g.json", text)).ids, ['NaN [" 12345678901234567890', "-12345678901234567890"]);
});

const oneWayOf = ({ network: { oneWay, names } }) => oneWay && Array.from(oneWay, (v) => names.idOf(v)).join(" ");

test("a street graph keeps the arcs that have no reverse", async () => {
  const place = (id, i) => ({ id, lon: 10 + i / 1000, lat: 60 });
  const arcs = ["ab", "ba", "cb", "cb", "cc"].map(([source, target]) => ({ source, target }));
  const osmnx = (edges, type = "directed") =>
    graphml(`<key id="o" for="edge" attr.name="oneway"/><graph edgedefault="${type}">${edges}</graph>`);
  const street = (u, v, oneway) => `<edge source="${u}" target="${v}"><data key="o">${oneway}</data></edge>`;
  const files = [
    ["g.json", JSON.stringify({ directed: true, nodes: [..."abc"].map(place), links: arcs })],
    ["g.graphml", osmnx(street("a", "b", "False") + street("c", "b", "True"))],
    ["g.graphml", osmnx(`<edge source="a" target="b" directed="false"/>${street("c", "b", "True")}`)],
    ["g.dot", "digraph { a -> b [oneway=no] c -> b }"],
    ["g.csv", "u,v,oneway\na,b,\nb,c,-1\n"],
  ];
  for (const [name, text] of files) {
    const reading = await read(name, text);
    assert.equal(oneWayOf(reading), "c b", text);
    assert.doesNotMatch(reading.said, /direction/);
  }
  assert.equal(
    oneWayOf(await read("g.graphml", osmnx(street("a", "b", "True") + street("b", "a", "True")))),
    undefined,
  );
  assert.match((await read("g.graphml", osmnx(street("a", "b", "True"), "undirected"))).said, /no edge is one-way/);
  const plain = await read("g.json", JSON.stringify({ directed: true, links: arcs }));
  assert.deepEqual([oneWayOf(plain), /Ignored the direction/.test(plain.said)], [undefined, true]);
});
