void glDrawArrays_empty(unsigned mode, int first, int count);
void glUniform4f_empty(int location, float x, float y, float z, float w);
void glBlitFramebuffer_empty(int a, int b, int c, int d, int e, int f, int g, int h, unsigned mask, unsigned filter);
void nothing(void);
void *address_of(const char *name);
