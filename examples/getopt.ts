// Prints the Map that getopt makes of this script's arguments.
import { getopt } from "../argparse.ts";

console.log(getopt());
