// The close may come at any moment. A message arrives if, and only if, its send gave 0.
int line, sent[2], received;

void sender(int me, int message) {
  if (channel_send(line, message) == 0)
    sent[me] = message;
}

void receiver(void) {
  int message;
  while ((message = channel_receive(line)) >= 0)
    received += message;
}

int main(void) {
  line = channel_create(1);
  cobegin { sender(0, 10); sender(1, 200); receiver(); channel_close(line); }
  assert(received == sent[0] + sent[1], "what was received is not what was sent");
  return 0;
}
