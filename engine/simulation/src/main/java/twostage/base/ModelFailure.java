package twostage.base;

import org.apache.commons.lang3.exception.ExceptionUtils;
import twostage.InputException;

/** The failure of a model's own code while it sang, which a score takes for a verdict. */
public final class ModelFailure extends InputException {
  private static final long serialVersionUID = 1;

  private ModelFailure(RuntimeException mistake) {
    super(String.valueOf(mistake.getMessage()), mistake);
    // Notebooks find the user's line in the stack.
    setStackTrace(mistake.getStackTrace());
  }

  /** A mistake as the model's own. Anything else, such as a request to stop, stays as it is. */
  public static RuntimeException of(RuntimeException mistake) {
    return mistake instanceof InputException ? new ModelFailure(mistake) : mistake;
  }

  /** Whether such a failure led to this one. */
  public static boolean caused(Throwable mistake) {
    return ExceptionUtils.stream(mistake).anyMatch(ModelFailure.class::isInstance);
  }
}
