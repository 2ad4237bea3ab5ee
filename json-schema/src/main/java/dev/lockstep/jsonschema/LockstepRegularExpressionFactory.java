package dev.lockstep.jsonschema;

import com.networknt.schema.regex.RegularExpression;
import com.networknt.schema.regex.RegularExpressionFactory;
import dev.lockstep.MatchLimitException;
import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.PatternSyntaxException;
import dev.lockstep.Syntax;
import java.util.Objects;

/**
 * Runs the patterns of a schema as ECMAScript, in linear time and under limits. It is immutable.
 *
 * <pre>{@code
 * SchemaRegistryConfig.builder()
 *     .regularExpressionFactory(LockstepRegularExpressionFactory.getInstance())
 *     .build();
 * }</pre>
 *
 * <p>Unless the factory is strict, a pattern that is invalid with the {@code u} flag is read
 * without the flag, or else as Java. One with an escape that would then be a plain letter, such as
 * {@code \Z} or {@code \p}, is read as Java or refused.
 *
 * <p>A match that stops at a limit throws {@link MatchLimitException} out of the validation. To
 * answer "no match" would make a document valid under {@code not} or {@code patternProperties}.
 */
public final class LockstepRegularExpressionFactory implements RegularExpressionFactory {
  // Schemas bound lengths with counts, such as {1,65535}, and each optional copy costs two states.
  private static final int MAX_REPEAT = 99_999;
  private static final int MAX_PROGRAM_SIZE = 250_000;

  private static final LockstepRegularExpressionFactory INSTANCE =
      new LockstepRegularExpressionFactory(
          Options.untrusted()
              .withSyntax(Syntax.ECMASCRIPT_UNICODE)
              .withMaxRepeat(MAX_REPEAT)
              .withMaxProgramSize(MAX_PROGRAM_SIZE),
          false);

  private final Options options;
  private final boolean strict;

  private LockstepRegularExpressionFactory(Options options, boolean strict) {
    this.options = options;
    this.strict = strict;
  }

  /**
   * Returns the factory that is not strict, and has the limits of {@link Options#untrusted} but for
   * counts up to 99,999 and a size of 250,000.
   */
  public static LockstepRegularExpressionFactory getInstance() {
    return INSTANCE;
  }

  /** Returns the options that it compiles with. */
  public Options options() {
    return options;
  }

  /**
   * Returns a factory with other options. If their syntax is not {@link Syntax#ECMASCRIPT_UNICODE},
   * every pattern is read in that syntax alone.
   *
   * <p>With options in which {@linkplain Options#isSyntaxChosen none was chosen}, such as {@link
   * Options#untrusted}, the factory keeps its syntax.
   */
  public LockstepRegularExpressionFactory withOptions(Options options) {
    Syntax syntax = options.isSyntaxChosen() ? options.syntax() : this.options.syntax();
    return new LockstepRegularExpressionFactory(options.withSyntax(syntax), strict);
  }

  /**
   * Returns a factory that refuses a pattern that is invalid with the {@code u} flag, or one that
   * then tries other syntaxes.
   */
  public LockstepRegularExpressionFactory withStrict(boolean strict) {
    return new LockstepRegularExpressionFactory(options, strict);
  }

  /**
   * Compiles a pattern, which may match anywhere in a value.
   *
   * @throws PatternSyntaxException if it is invalid, or over a limit
   */
  @Override
  public RegularExpression getRegularExpression(String regex) {
    Pattern pattern = compile(Objects.requireNonNull(regex, "regex"));
    return value -> pattern.matcher(value).find();
  }

  private Pattern compile(String regex) {
    return strict || options.syntax() != Syntax.ECMASCRIPT_UNICODE
        ? Pattern.compile(regex, 0, options)
        : LenientSyntax.compile(regex, options);
  }
}
