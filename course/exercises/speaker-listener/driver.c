// The driver of speaker-listener. The words count up from -1, since 0 and -1 tempt one to mean "no word".
void speak(int word);
int listen(void);

monitor record {
  bool spoken[WORDS], heard[WORDS], passed[WORDS];
  int listeners_without_a_word;

  void speaker_comes(int word) { spoken[word + 1] = true; }

  void listener_comes(void) { listeners_without_a_word++; }

  // A word has passed as soon as its speak or its listen has returned.
  void passes(int word) {
    if (passed[word + 1]) return;
    assert(listeners_without_a_word > 0, "speak returns only when a listener has come for its word");
    listeners_without_a_word--;
    passed[word + 1] = true;
  }

  void is_heard(int word) {
    assert(word >= -1 && word < WORDS - 1 && spoken[word + 1], "listen returns a word that was spoken");
    assert(!heard[word + 1], "no word is heard twice");
    heard[word + 1] = true;
    passes(word);
  }
}

void speaker(int first) {
  for (int i = first; i < WORDS; i += PAIRS) {
    record.speaker_comes(i - 1);
    speak(i - 1);
    record.passes(i - 1);
  }
}

void listener(int first) {
  for (int i = first; i < WORDS; i += PAIRS) {
    record.listener_comes();
    record.is_heard(listen());
  }
}

void main(void) {
  cobegin {
    for (int i = 0; i < PAIRS; i++) {
      speaker(i);
      listener(i);
    }
  }
}
