/**
 * The classes that the agent adds to {@code java.util.regex}, to which the build moves this
 * package. They may use nothing outside {@code java.base}.
 *
 * <p>{@code Pattern}, {@code Matcher} and {@code IntHashSet} are stand-ins to compile against, and
 * are left out of the jar. They declare all that the agent uses of the JDK's internals.
 */
package dev.lockstep.agent.jdk;
