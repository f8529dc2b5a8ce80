import { Firefox } from "./support/firefox";
import { testFlows } from "./support/flows";

testFlows("Firefox", Firefox.start);
