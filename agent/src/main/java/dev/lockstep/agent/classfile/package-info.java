/**
 * Makes small changes to the methods of a class file, as chapter 4 of the JVM specification lays it
 * out. Loading and verifying ASM for them would slow every JVM's start.
 */
package dev.lockstep.agent.classfile;
