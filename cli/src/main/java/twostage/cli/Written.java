package twostage.cli;

import java.nio.file.Path;
import java.util.List;
import twostage.results.Result;

/** A run's result, and the files that it was written to. */
record Written(Result result, List<Path> files) {}
