// Show how far the search of the corpus is, and then its results.

import { follow } from "./streams.js";

const notice = document.querySelector("#searching");
await follow(notice.dataset.progress, notice).catch(() => {});
location.reload();
