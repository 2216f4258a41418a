"""Arabic that a PDF or a wrong encoding has damaged: finding it, and mending what is certain."""
