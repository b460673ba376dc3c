import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { assertRefused, read } from "./reading.ts";

const PATH = ["1~2", "2~3", "3~7"];
const NAMES = ["Ann~Bob", "Bob~Cy", "Cy~Di"];

const SAME_GRAPH = [
  ["spaces", "g.edges", "1 2\n2 3\n3 7\n", PATH],
  ["runs of spaces and tabs", "g.txt", "  1   2 \n2\t3\t\n3 \t7", PATH],
  ["tabs that line up columns", "g.tsv", "Ann\tBob\nBob\t\tCy\nCy\t\tDi\n", NAMES],
  ["commas in a .txt file", "g.txt", "1,2\n2,3\n3,7\n", PATH],
  ["commas with spaces", "g.txt", "My friends\nAnn, Bob\nBob, Cy\nCy, Di\n", NAMES],
  ["bars", "g.txt", "Ann | Bob\nBob | Cy\nCy | Di\n", NAMES],
  ["semicolons and decimal commas", "g.csv", "1;2;0,5\n2;3;1,5\n3;7;2,5\n", PATH],
  ["spaces and decimal commas", "g.txt", "Ann Bob 0,5\nBob Cy 1,5\nCy Di 2\n", NAMES],
  ["Excel's sep line", "g.csv", "sep=;\nSource;Target\n1;2\n2;3\n3;7\n", PATH],
  ["CRLF", "g.csv", "1,2\r\n2,3\r\n3,7\r\n", PATH],
  ["bare CR", "g.csv", "Source,Target\r1,2\r2,3\r3,7", PATH],
  ["quoted fields", "g.csv", '"source","target"\n"1","2"\n"2", "3"\n3,"7"\n', PATH],
  ["a quoted note of two lines", "g.csv", 'from,to,note\n1,2,"a ""b""\n8,9"\n2,3,\n3,7,"x,y"\n', PATH],
  ["blank rows and comments", "g.csv", "# made by hand\n\n1,2\n,\n% 5,6\n2,3 # the bridge\n// end\n3,7\n,,\n", PATH],
  ["comments after the fields", "g.txt", "1 2 # one, two\n2 3 #x\n3 7\n", PATH],
  ["a title above the header", "g.csv", "Links, 2024;;\n;;\nSOURCE;TARGET;W\n1;2;5\n2;3;5\n3;7;5\n", PATH],
  ["a title of many words", "g.txt", "A list of roads from 1 to 7\nfrom to\n1 2\n2 3\n3 7\n", PATH],
  ["a title and no header", "g.txt", "A road network\nAnn Bob\nBob Cy\nCy Di\n", NAMES],
  ["a title of two words", "g.txt", "Road network\n1 2\n2 3\n3 7\n", PATH],
  ["a title above an unknown header", "g.csv", "Roads,exported\nhere,there\n1,2\n2,3\n3,7\n", PATH],
  ["a title above numbered column names", "g.txt", "Table 1\nnode1 node2\nAnn Bob\nBob Cy\nCy Di\n", NAMES],
  ["ends in other columns", "g.csv", "Id,Type,Target,Source\n9,x,1,2\n8,x,2,3\n6,x,3,7\n", PATH],
  ["ends named by a stem", "g.csv", "start_time,end_time,start_stop_id,end_stop_id\n5,6,1,2\n5,6,2,3\n5,6,3,7\n", PATH],
  ["numbered column names", "g.csv", "character1,character2\nAnn,Bob\nBob,Cy\nCy,Di\n", NAMES],
  ["OSMnx's u and v", "g.csv", "key,u,v,from,to_x\n0,1,2,8,8\n0,2,3,8,8\n0,3,7,8,8\n", PATH],
  ["an unknown header over weights", "g.csv", "who,whom,times\nAnn,Bob,1\nBob,Cy,2\nCy,Di,9\n", NAMES],
  ["an unknown header over ids of one family", "g.csv", "who,whom\np1,p2\np2,p3\n", ["p1~p2", "p2~p3"]],
  ["a header in a comment", "g.csv", "# weight, source, target\n9,1,2\n9,2,3\n9,3,7\n", PATH],
  ["the header again", "g.csv", "Source,Target\n1,2\nSource,Target\n2,3\n3,7\n", PATH],
  ["an empty first column", "g.csv", ",1,2\n,2,3\n,3,7\n", PATH],
  ["pandas' index", "g.csv", ",0,1\n0,1,2\n1,2,3\n2,3,7\n", PATH],
  ["pandas' index of two edges", "g.csv", ",0,1\n0,1,2\n1,2,3\n", ["1~2", "2~3"]],
  ["R's write.csv", "g.csv", '"","V1","V2"\n"1","Ann","Bob"\n"2","Bob","Cy"\n"3","Cy","Di"\n', NAMES],
  ["R's write.table", "g.txt", '"from" "to"\n"1" 2 1\n"2" 3 2\n"3" 3 7\n', PATH],
  ["R's write.table of a matrix", "g.txt", '"V1" "V2"\n"1" 2 1\n"2" 3 2\n"3" 3 7\n', PATH],
  [
    "NetworkX's dictionaries",
    "g.txt",
    "1 2 {}\n2 3 {'weight': 3, 'c': 'a; b'}\n3 7 {'x': \"it's\", 'y': {'z': 1}}\n",
    PATH,
  ],
  [
    "SNAP's comments",
    "g.txt",
    "# Directed graph\n# Nodes: 4 Edges: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t7\n",
    PATH,
  ],
  ["KONECT's mixed gaps", "out.g", "% sym positive\n% 3 4 4\n1 2\t1 99\n2 3\t1 99\n3 7\t1 99\n", PATH],
  ["a line of counts", "g.txt", "3 4\n1 2\n2 3\n3 1\n1 3\n", ["1~2", "1~3", "2~3"]],
  ["a first edge that looks like counts", "g.txt", "3 2\n1 2\n1 3\n", ["1~2", "1~3", "2~3"]],
  ["arrows", "g.txt", "Ann -> Bob\nBob -> Cy\nCy -> Di\n", NAMES],
  ["printed tuples", "g.txt", "('Ann', 'Bob')\n('Bob', 'Cy')\n('Cy', 'Di')\n", NAMES],
  ["an upper-case extension and spaces", "my files/THE GRAPH.CSV", "1,2\n2,3\n3,7\n", PATH],
  ["bare pairs named .hcp", "g.hcp", "1 2\n2 3\n3 7\n", PATH],
  ["tuples as ids", "g.txt", "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", ["(0, 0)~(0, 1)", "(0, 1)~(1, 1)"]],
  ["cells as ids", "g.txt", "0,0 0,1\n0,1 1,1\n", ["0,0~0,1", "0,1~1,1"]],
  ["names with spaces", "g.txt", "New York,San Jose\nSan Jose,El Paso\n", ["El Paso~San Jose", "New York~San Jose"]],
  ["names lined up", "g.txt", "New York   Oslo\nOslo       El Paso\n", ["El Paso~Oslo", "New York~Oslo"]],
  ["names that could be a header", "g.txt", "u v\nv w\nw u\n", ["u~v", "u~w", "v~w"]],
  ["a lone first edge", "g.csv", "n1,n2\nn3,n4\nn4,n5\n", ["n1~n2", "n3~n4", "n4~n5"]],
  ["an edge of the words from and to", "g.txt", "the from\nfrom to\nto the\n", ["from~the", "from~to", "the~to"]],
  ["apostrophes", "g.csv", "from,to\n't Zand,Jones'\nJones','s-Heer\n", ["'s-Heer~Jones'", "'t Zand~Jones'"]],
  ["single quotes", "g.csv", "'Ann','Bob'\n'Bob','Cy'\n'Cy','Di'\n", NAMES],
  ["tuples between commas", "g.csv", "(0, 0),(0, 1),{}\n(0, 1),(1, 1),{}\n", ["(0, 0)~(0, 1)", "(0, 1)~(1, 1)"]],
  ["rows that are commented out", "g.txt", "#Level 1\n1 2\n#1 3\n2 3\n3 7\n", PATH],
  ["one edge", "g.csv", "a,b", ["a~b"]],
  ["weights of 1 from vertex 0", "g.txt", "0 1 1\n1 0 1\n1 2 1\n", ["0~1", "1~2"]],
];

for (const [form, name, text, links] of SAME_GRAPH) {
  test(`a table of edges reads right with ${form}`, async () => {
    const reading = await read(name, text);
    assert.deepEqual(reading.links, links);
    assert.equal(reading.ids.length, new Set(links.flatMap((link) => link.split("~"))).size);
  });
}

test("every encoding gives the same names, gzipped or not", async () => {
  const text = "source,target\r\nZoë,Šárka€\r\n";
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
  const windows = Buffer.from(text.replace("Š", "\x8a").replace("€", "\x80"), "latin1");
  const forms = [Buffer.from(text), Buffer.from(`\ufeff${text}`), utf16, Buffer.from(utf16).swap16(), windows];
  for (const bytes of [...forms, ...forms.map((form) => gzipSync(form))]) {
    assert.deepEqual((await read("g.csv", bytes)).ids, ["Zoë", "Šárka€"]);
  }
  await assertRefused("g.csv", utf16.subarray(2), /Save text as UTF-8/);
});

test("one name in two Unicode forms is one vertex, spelt as it first was", async () => {
  const [composed, decomposed] = ["NFC", "NFD"].map((form) => "Zoë".normalize(form));
  assert.deepEqual((await read("g.csv", `from,to\n${decomposed},a\nb,${composed}\n`)).ids, [decomposed, "a", "b"]);
});

test("rows keep their lines and their quoted breaks across the blocks of a long file", async () => {
  const rows = Array.from({ length: 6000 }, (_, i) => `"v${i}","v${i + 1}","a\n# b\nc"\n`).join("");
  assert.equal((await read("g.csv", `from,to,note\n${rows}`)).links.length, 6000);
  await assertRefused("g.csv", `from,to,note\n${rows}v0,,\n`, /g\.csv:18002: expected two vertices/);
});

test("ids stay themselves", async () => {
  const ids = ["01", "1", "1.0", "__proto__", "constructor", "1e0", "9007199254740993", "9007199254740992", "NA", "'s"];
  const { network, ids: found } = await read(
    "g.txt",
    ids
      .slice(1)
      .map((id, i) => `${ids[i]} ${id}`)
      .join("\n"),
    { format: "edgelist" },
  );
  assert.deepEqual(found, ids);
  assert.equal(network.names.find(1), 1);
});

test("what was left out is said", async () => {
  const { notes, warnings } = await read(
    "g.csv",
    "Source,Target,Type,Weight\na,b,Directed,1\nb,a,Directed,2\nb,b,Directed,2\n",
  );
  assert.deepEqual(notes.slice(1), [
    "Merged 1 repeated edge.",
    "Dropped 1 loop.",
    "Ignored the direction of edges.",
    "Ignored weights: every edge takes one step.",
  ]);
  assert.deepEqual(warnings, []);
});

test("columns are chosen by name or by number", async () => {
  const text = "Export\nyear,buyer,seller\n2020,a,b\n2021,b,c\n";
  assert.deepEqual((await read("g.csv", text, { sourceColumn: "Buyer", targetColumn: "seller" })).links, [
    "a~b",
    "b~c",
  ]);
  assert.deepEqual((await read("g.csv", text, { sourceColumn: "2", targetColumn: "3" })).links, ["a~b", "b~c"]);
  await assertRefused("g.csv", text, /"year" and "buyer".*`sourceColumn`/);
  await assertRefused("g.csv", text, /no column "payer".*"buyer"/, { sourceColumn: "payer" });
  await assertRefused("g.csv", text, /no column "4"/, { targetColumn: "4" });
  await assertRefused("g.dot", "graph { a -- b }", /only a table of edges/, { sourceColumn: "1" });
});

test("the two sides of a KONECT bipartite graph stay apart", async () => {
  assert.deepEqual((await read("out.g", "% bip unweighted\n1 1\n1 2\n2 1\n")).links, ["1~b1", "1~b2", "2~b1"]);
});

test("an ambiguous table is refused, and the options that it names settle it", async () => {
  const friends = "person,friend\nAnn,Bob\nBob,Cy\n";
  await assertRefused("g.csv", friends, /g\.csv:1: .*header or an edge.*`sourceColumn`.*`format`/);
  assert.equal((await read("g.csv", friends, { sourceColumn: "person", targetColumn: "friend" })).links.length, 2);
  assert.equal((await read("g.csv", friends, { format: "edgelist" })).links.length, 3);
  await assertRefused("g.csv", "a,b\n#tag,b\n", /g\.csv:2: .*comment or a row.*quotes/);
  await assertRefused("g.csv", "1,2\n2,NaN\n", /"NaN".*missing value.*`format`/);
  await assertRefused("g.csv", "source,target\n-,-\n1,2\n2,3\n", /"-".*missing value/);
  await assertRefused("g.csv", "source,target\n#DIV/0!,1\n1,2\n2,3\n", /g\.csv:2: .*the error "#DIV\/0!"/);
  await assertRefused("g.csv", "source,target\n1,#REF!\n1,2\n2,3\n", /"#REF!".*missing value/);
  await assertRefused("g.txt", "a b c\nb c d\nc d a\nd a b\n", /hyperedges.*`format`/);
  await assertRefused("g.txt", "1 2\n2 3 4\n3 4\n", /adjlist.*`format`/);
  await assertRefused("g.txt", "from to\n1 5 6\n2 6 7\n", /one field more than the header/);
});

test("a reading that may surprise comes with a warning", async () => {
  assert.match((await read("g.csv", "Di,Bo\nBo,DI\n")).warnings[0], /look alike.*"Di" and "DI"/);
  assert.match((await read("g.txt", "1 2 3\n2 3 4\n3 4 1\n4 1 2\n")).warnings[0], /hyperedges.*`format`/);
  assert.match((await read("g.txt", "# Nodes: 4 Edges: 3\n1 2\n")).warnings[0], /promises 3 edges/);
});

test("a broken table is refused at its line", async () => {
  await assertRefused("g.edges", "1 2\n\n3\n4 5\n", /^g\.edges:3: expected two vertices.*found "3"/);
  await assertRefused("g.csv", "source,target\na,\nb,c\n", /^g\.csv:2: expected two vertices/);
  await assertRefused("g.csv", 'a,b\n"c,d\ne,f\n', /^g\.csv:2: expected a closing quote/);
  await assertRefused("g.csv", 'a,b\n"c,d\ne,f\n"g,h\n', /^g\.csv:2: expected a closing quote/);
  await assertRefused("g.csv", "source,target,weight\n1,2,5\n2,3", /^g\.csv:3: .*cut off/);
  await assertRefused("g.csv", ",2\n2,3\n3,4\n", /^g\.csv:1: expected two vertices/);
  await assertRefused("g.csv", "1 2\n2,3\n3,4\n", /^g\.csv:1: expected two vertices/);
  await assertRefused("g.csv", "source,weight\na,1\nb,2\n", /^g\.csv:1: expected two columns of vertices/);
  await assertRefused("g.csv", "Id,Label\n1,Ann\n2,Bob\n", /one of vertices/);
  await assertRefused("g.csv", "source,target\n", /no vertex/);
});
