int dependency(void);
int dependent(void) { return dependency() + 1; }
