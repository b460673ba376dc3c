// The script of the replay page.
import { type ReplayData, unpackReplay } from "../replay-data.ts";
import { pageData } from "./dom.ts";
import { Player } from "./player/player.ts";

const { title, board, tour } = unpackReplay(pageData<ReplayData>());
const player = new Player();
player.show(title, board, tour);
player.autoplay();
