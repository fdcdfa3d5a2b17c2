import { load } from "./load.js";

load().bundle.serveSites();
