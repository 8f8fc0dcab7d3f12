// One process runs all the tests, since starting the browser takes longer than most of them.

import "./page.test.js";
import "./hall.test.js";
import "./cores.test.js";
