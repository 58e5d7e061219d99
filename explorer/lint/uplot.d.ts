// The server gives the library under this name.
import uPlot from "uplot";
export default uPlot;
