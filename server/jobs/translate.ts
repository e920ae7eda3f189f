import { error } from '../core/diagnostic';
import { makeReport, type Report } from '../core/report';
import type { JobContext } from './context';
import { isApromelaFile, isJavaPath } from './file-kinds';
import type { ProofOptions } from './prove-setup';
import type { ApromelaTranslationRequest } from './translate-apromela';
import type { JavaTranslationOptions } from './translate-java';
import type { UmlTranslationOptions } from './translate-uml';

export interface TranslateRequest
  extends Omit<ApromelaTranslationRequest, 'file'>, UmlTranslationOptions, ProofOptions, JavaTranslationOptions {
  paths: string[];
  to: 'promela' | 'apromela' | 'boolean' | 'smv';
  classic?: boolean;
}

const isModelFile = (path: string): boolean => /\.(apml|uml|xmi|xml)$/i.test(path);

export async function runTranslate(request: TranslateRequest, context: JobContext = {}): Promise<Report> {
  const { paths, to, classic } = request;
  if ((to === 'boolean' || to === 'smv') && !classic && (paths.length > 1 || !isModelFile(paths[0])))
    return (await import('./translate-boolean')).translateToBoolean(request, to, context);
  if (paths.some(isJavaPath)) {
    if (to === 'promela' && !classic) return (await import('./translate-java')).translateJavaToPromela(paths, request);
    const message = `Java cannot be translated ${classic ? 'with --classic' : `to ${to}`}. Use --to promela, --to boolean or --to smv.`;
    return makeReport([], [error('usage', message, { file: paths[0] })]);
  }
  if (paths.length !== 1) return makeReport([], [error('usage', 'Name one model to translate.')]);
  if (isApromelaFile(paths[0])) {
    if (to === 'promela')
      return (await import('./translate-apromela')).translateApromela({ ...request, file: paths[0] }, context);
    return makeReport(
      [],
      [error('usage', `An APromela model cannot be translated to ${to}. Use --to promela.`, { file: paths[0] })],
    );
  }
  if ((to !== 'promela' && to !== 'apromela') || classic) {
    const message = `A UML model cannot be translated ${classic ? 'with --classic' : `to ${to}`}. Use --to promela or --to apromela.`;
    return makeReport([], [error('usage', message, { file: paths[0] })]);
  }
  const { translateUmlToApromela, translateUmlToPromela } = await import('./translate-uml');
  return (to === 'promela' ? translateUmlToPromela : translateUmlToApromela)(paths[0], request);
}
