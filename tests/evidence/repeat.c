// Runs the Crush test numbered by its argument three times, on 32-bit words from standard input.
#include <stdio.h>
#include <stdlib.h>

#include "bbattery.h"

static unsigned next_word(void) {
  unsigned word;
  if (fread_unlocked(&word, sizeof word, 1, stdin) != 1) exit(1);
  return word;
}

int main(int count, char **arguments) {
  int repeats[97] = {0}, test = count == 2 ? atoi(arguments[1]) : 0;
  if (test < 1 || test > 96) {
    fputs("the test must be a number from 1 to 96\n", stderr);
    return 2;
  }
  repeats[test] = 3;
  bbattery_RepeatCrush(unif01_CreateExternGenBits("standard input", next_word), repeats);
}
