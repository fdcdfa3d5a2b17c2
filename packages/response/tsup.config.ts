import { libraryBuild } from "../../internal/library-build.ts";

export default libraryBuild("index");
