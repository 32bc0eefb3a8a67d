int dependency(void) { return 41; }
