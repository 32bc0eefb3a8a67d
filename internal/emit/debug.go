package emit

func (w writer) debugSources() []source { return nil }
