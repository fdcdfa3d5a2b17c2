import { serveTasks } from "@envcontour/study";

serveTasks(self);
