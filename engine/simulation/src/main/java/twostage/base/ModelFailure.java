package twostage.base;

import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * Marks a mistake as the failure of a model's own code while it sang, which a score takes for a
 * verdict.
 */
public final class ModelFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private ModelFailure() {
    super("the model's own code failed", null, false, false);
  }

  /** The same exception, marked. */
  public static RuntimeException of(RuntimeException mistake) {
    mistake.addSuppressed(new ModelFailure());
    return mistake;
  }

  /** Whether a marked exception led to this one. */
  public static boolean caused(Throwable mistake) {
    return ExceptionUtils.stream(mistake)
        .flatMap(cause -> Stream.of(cause.getSuppressed()))
        .anyMatch(ModelFailure.class::isInstance);
  }
}
