import { serveSites } from "./site.js";

serveSites();
