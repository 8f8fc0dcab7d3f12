// Senders and receivers come in any order. Whoever is woken, all must finish.
int line;

void sender(void) {
  channel_send(line, 7);
  channel_send(line, 7);
}

void receiver(void) {
  assert(channel_receive(line) == 7, "a receiver got what nobody sent");
}

int main(void) {
  line = channel_create(1);
  cobegin { sender(); receiver(); receiver(); }
  return 0;
}
