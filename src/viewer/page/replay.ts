// The script of the replay page.
import { unpackReplay } from "../replay-data.ts";
import { pageData } from "./dom.ts";
import { Player } from "./player/player.ts";

const { title, layout, plan } = unpackReplay(pageData<string>());
const player = new Player();
player.show(title, layout, plan);
player.autoplay();
