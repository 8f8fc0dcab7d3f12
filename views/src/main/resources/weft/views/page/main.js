// A page that --html wrote holds its own data. Any other host of the player calls present itself.

import { present } from "./controls.js";
import { byId } from "./dom.js";

present(JSON.parse(byId("data").textContent));
