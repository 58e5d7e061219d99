package twostage.internal.runs;

import java.nio.file.Path;
import java.util.List;
import twostage.results.Result;

/** A run's result, and the files that it was written to. */
public record Written(Result result, List<Path> files) {}
