// The script of the replay page.
import { type ReplayData, unpackReplay } from "../replay-data.ts";
import { pageData } from "./dom.ts";
import { Player } from "./player/player.ts";

const { title, layout, planView } = unpackReplay(pageData<ReplayData>());
const player = new Player();
player.show(title, layout, planView);
player.autoplay();
